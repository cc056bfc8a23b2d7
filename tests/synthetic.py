"""Made-up corpora whose right answers are known."""

import random

from mishear.core import analyse, type_shares

_PEOPLE = ["anna berg", "omar", "li wei", "carla", "john paul smith", "ngozi", "peter novak", "sam"]
_PLACES = ["paris", "new york", "lagos", "lima", "hong kong", "oslo"]
_FRAMES = [
    "yesterday mister {person} flew to {place} for the meeting",
    "we met {person} in {place} last week",
    "{person} said that the plan was good",
    "the weather in {place} is warm",
    "nobody came to the meeting",
]
_WORDS = "garden window yellow basket river pencil summer doctor the of and in".split()  # noqa: SIM905


def tagged_sentences(count, seed=0):
    """With inline entity tags. A last word keeps any two from being the same."""
    chance = random.Random(seed)
    return [
        chance.choice(_FRAMES).format(
            person=f"<PER>{chance.choice(_PEOPLE)}</PER>", place=f"<LOC>{chance.choice(_PLACES)}</LOC>"
        )
        + f" w{number}"
        for number in range(count)
    ]


def noisy_analysis(utterances, systems, seed=0):
    """Random words, changed, dropped, added and split at a rate that varies by utterance."""
    chance = random.Random(seed)
    refs = [chance.choices(_WORDS, k=chance.randint(6, 18)) for _ in range(utterances)]

    def heard(words):
        rate = chance.uniform(0, 0.4)
        for word in words:
            wrong = ["", chance.choice(_WORDS), f"{word} {chance.choice(_WORDS)}", f"{word[:3]} {word[3:]}"]
            yield chance.choice(wrong) if chance.random() < rate else word

    hyps = {f"s{number}": [" ".join(heard(words)) for words in refs] for number in range(systems)}
    return analyse([" ".join(words) for words in refs], systems=hyps, language="en")


def planted_scores(analysis, coefficients, seed=0):
    """Damage that follows the POWER paper's model, with `coefficients` for its S, D, I and SS."""
    chance, scores = random.Random(seed), {}
    effects = [(chance.gauss(0, 0.05), chance.gauss(0, 0.15)) for _ in analysis.corpus.utterances]
    for name, system in analysis.systems.items():
        offset, damage = chance.gauss(0, 0.02), [0.0] * len(effects)
        for share in type_shares(system, "power", "op"):
            for sentence, step in share.places:
                size = max(step.ref_end - step.ref_start, step.hyp_end - step.hyp_start)
                damage[system.sentences[sentence].row] += coefficients[share.type] * size
        for utterance, pair, total, (level, slope) in zip(analysis.corpus.utterances, system.pairs, damage, effects):
            noise = level + slope * pair.counts.rate + offset + chance.gauss(0, 0.04)
            scores[utterance.id, name] = total / pair.counts.ref_words + noise
    return scores
