"""Text as it is compared to tell which columns are alike. Scoring has profiles of its own."""

import re


def letters_of(text: str) -> str:
    return re.sub(r"[\W_]+", " ", text.casefold()).strip()
