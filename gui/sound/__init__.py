"""Playing sound and reading its waveform. QtMultimedia is imported only here, and late: it may be unusable."""
