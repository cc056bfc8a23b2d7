"""How surely a column's name says that it holds references or hypotheses."""

from enum import IntEnum

from mishear.core.formats.tables import columns
from mishear.core.formats.tables.columns import name_set
from mishear.core.model.transcript import Role


class Grade(IntEnum):
    UNNAMED = 0  # alpha, or hyp_notes, which is about a side
    HINTED = 1  # expected_action, asr_whisper
    TEXT = 2  # transcript, which may be either side
    NAMED = 3  # hyp_whisper, target
    EXACT = 4  # reference_2, pred_text, human_transcript


_SURE = {
    "ref": name_set("ref refs reference references truth groundtruth gt"),
    "hyp": name_set("hyp hyps hypo hypothesis hypotheses pred preds prediction predictions"),
}
_HINTS = {
    "ref": name_set("corrected correct correction verified edited reviewed revised annotator transcriber golden tgt"),
    "hyp": name_set(
        "transcribed decoded auto automatic machine generated draft heard model system "
        "whisper deepgram assemblyai speechmatics google azure aws amazon parakeet vosk"
    ),
}
_MACHINES = name_set("llm gpt chatgpt lm")  # llm_corrected is a system
_TEXT = name_set("text txt transcript transcription sentence utterance str wrd")
_SCRIPT = name_set("sentence text prompt script original source")
_FORMS = {
    "raw": name_set("raw unnormalized unnormalised"),
    "norm": name_set("norm normalized normalised clean cleaned lower"),
}
_FILLING = _TEXT.union(name_set("ground standard"), *_FORMS.values())
_CONTEXTS = name_set("context ctx window dialogue conversation")
_ASIDES = name_set(
    "note notes comment comments reason rationale justification explanation summary answer translation translated "
    "type category class intent severity rating rater status prev previous next history "
    "span phones phonemes ipa tokens tags entities keywords html diff aligned alignment highlighted"
)


def side_and_grade(name: str) -> tuple[Role | None, Grade]:
    parts = set(columns.parts_of(name))
    if parts & _ASIDES or (parts & columns.NOT_TEXT and parts != {"words"}) or parts in ({"model"}, {"system"}):
        return None, Grade.UNNAMED
    roles: tuple[Role, Role] = ("hyp", "ref")
    # In "corrected_asr" and "human_output", the word for the reference says more.
    for role, words in (
        *((role, _SURE[role]) for role in roles),
        (roles[0], _MACHINES),
        *((role, _HINTS[role] | columns.SIDES[role]) for role in reversed(roles)),
    ):
        if parts & words:
            is_sure = words is _SURE[role]
            if any(len(part) > 1 for part in parts - _FILLING - words - _HINTS[role] - columns.SIDES[role]):
                return role, Grade.NAMED if is_sure or parts & _TEXT else Grade.HINTED
            if is_sure or (parts & _TEXT and parts & columns.SIDES[role]):
                return role, Grade.EXACT if is_sure and not parts & _HINTS[role] else Grade.NAMED
            return role, Grade.HINTED if "label" in parts else Grade.NAMED
    is_text = parts & _TEXT or parts in ({"prompt"}, {"script"}) or columns.find([name], "text") is not None
    return None, Grade.TEXT if is_text else Grade.UNNAMED


def is_aside(name: str) -> bool:
    return not _ASIDES.isdisjoint(columns.parts_of(name))


def has_context(name: str) -> bool:
    return not _CONTEXTS.isdisjoint(columns.parts_of(name))


def is_read_aloud(name: str) -> bool:
    """Beside a transcription, a sentence or a prompt is what the speaker was given."""
    parts = set(columns.parts_of(name))
    return bool(parts & _SCRIPT) and not parts & {"transcript", "transcription"}


def is_numbered(name: str) -> bool:
    """As hyp_2 and ref_b are: one of a series."""
    return name[-1:].isdigit() or any(len(part) == 1 for part in columns.parts_of(name))


def form_of(name: str) -> str:
    """ "raw", "norm", or "" where the name does not say."""
    return next((form for form, words in _FORMS.items() if not words.isdisjoint(columns.parts_of(name))), "")


def without_form(name: str) -> str:
    words = (part for part in columns.parts_of(name) if not any(part in words for words in _FORMS.values()))
    return " ".join(words) + "".join(filter(str.isdigit, name))
