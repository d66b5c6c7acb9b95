"""The papers' equations and solvers. Nothing here knows of sites or reports."""
