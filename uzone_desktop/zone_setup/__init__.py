"""Works out a zone's sides, columns and levels from its location codes.

codes --guess_schemes--> Scheme --propose, with the user's Corrections--> Proposal

What the codes leave open is a `Doubt` of the proposal, for the user to settle.
"""

from uzone_desktop.zone_setup.corrections import Corrections as Corrections
from uzone_desktop.zone_setup.corrections import Winding as Winding
from uzone_desktop.zone_setup.elsewhere import other_areas as other_areas
from uzone_desktop.zone_setup.guessing import guess_schemes as guess_schemes
from uzone_desktop.zone_setup.proposal import Doubt as Doubt
from uzone_desktop.zone_setup.proposal import Proposal as Proposal
from uzone_desktop.zone_setup.proposal import propose as propose
from uzone_desktop.zone_setup.scheme import Role as Role
from uzone_desktop.zone_setup.scheme import Scheme as Scheme
