"""Design revisions: reading them from anywhere, comparing two, and verifying a submitted PDF."""
