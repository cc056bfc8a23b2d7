"""From words to sounds: dictionary, letter-to-sound, syllables."""
