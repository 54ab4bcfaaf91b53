"""The literature that exports cite."""

from decomp.views.export.blocks import Paragraph
from decomp.views.player.words import Verbatim

PAPER = "Jannik Matuschke, Decomposing Probability Marginals Beyond Affine Requirements, arXiv:2311.03346."
#: Each after the names by which a proof mentions it.
EARLIER_WORK = {
    "Dahan": "M. Dahan, S. Amin and P. Jaillet, Probability distributions on partially ordered sets and "
    "network interdiction games, Mathematics of Operations Research 47 (2022), 458–484.",
    "Fulkerson": "D. R. Fulkerson, A. J. Hoffman and R. Oppenheim, On balanced matrices, Mathematical "
    "Programming Study 1 (1974), 120–132.",
}
SOURCE = Paragraph([Verbatim(PAPER)], "The method and the numbered results are from:")
