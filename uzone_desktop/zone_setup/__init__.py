"""Works out a zone's sides, columns and levels from its location codes.

codes --guess_schemes--> CodeScheme --propose_zone, with MapCorrections--> ZoneProposal

What the codes leave open is a `SetupQuestion` of the proposal, for the user to settle.
"""

from uzone_desktop.zone_setup.corrections import CodeDirection as CodeDirection
from uzone_desktop.zone_setup.corrections import MapCorrections as MapCorrections
from uzone_desktop.zone_setup.elsewhere import other_areas as other_areas
from uzone_desktop.zone_setup.guessing import guess_schemes as guess_schemes
from uzone_desktop.zone_setup.proposal import SetupQuestion as SetupQuestion
from uzone_desktop.zone_setup.proposal import ZoneProposal as ZoneProposal
from uzone_desktop.zone_setup.proposal import propose_zone as propose_zone
from uzone_desktop.zone_setup.scheme import CodeScheme as CodeScheme
from uzone_desktop.zone_setup.scheme import PartRole as PartRole
