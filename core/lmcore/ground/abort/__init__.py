"""Klumpp's manual abort guidance (MIT DG Memo 145): a rendezvous from altitude and range alone."""
