"""A first guess at which phonemes get confused, for where the training pairs say too little."""

from mishear.core.phonetics.pronouncer import Pronouncer

_ALIKE = [
    frozenset(group.split())
    for group in (  # noqa: SIM905
        # Manner, place and voicing, then the vowels by region
        "P B T D K G,F V TH DH S Z SH ZH HH,CH JH SH ZH,M N NG,L R W Y,P B M F V W,TH DH F V,T D N S Z L TH DH,K G NG,"
        "P T K F TH S SH CH HH,B D G V DH Z ZH JH M N NG L R W Y,"
        "IY IH EY,IH EH AE EY,AH IH EH ER UH,AA AE AH AW AY,AA AO OW OY AW,UW UH OW"
    ).split(",")
]
_EACH_GROUP = 4.0

is_vowel = Pronouncer({}).is_vowel


def likeness(one: str, other: str) -> float:
    """A weight: 0 between a vowel and a consonant, and more for each trait of ARPAbet that two phonemes share."""
    if one == other or is_vowel(one) != is_vowel(other):
        return 0
    return _EACH_GROUP ** sum(one in group and other in group for group in _ALIKE)
