"""The alignment optical telescope: its eyepiece, and the panel of controls around it."""

from lmtrainer.instruments.aot.panel import AotPanel

__all__ = ["AotPanel"]
