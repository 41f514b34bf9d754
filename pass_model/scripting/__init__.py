"""What a script or a notebook calls: long work with a progress bar, and results that print well."""
