"""Code that the black-box tests have in common."""
