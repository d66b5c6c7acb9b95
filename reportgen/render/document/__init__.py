"""The record arranged for the page: numbered, cross-referenced and worded, so that templates only lay it out."""
