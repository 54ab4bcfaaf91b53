"""The applications of Appendix 0.A."""
