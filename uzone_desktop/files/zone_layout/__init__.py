"""Works out a zone's sides, columns and levels from its location codes.

codes --guess_schemes--> Scheme --propose, with the user's Corrections--> Proposal

What the codes leave open is a `Doubt` of the proposal, for the user to settle.
"""

from uzone_desktop.files.zone_layout.corrections import Corrections as Corrections
from uzone_desktop.files.zone_layout.corrections import Winding as Winding
from uzone_desktop.files.zone_layout.elsewhere import other_areas as other_areas
from uzone_desktop.files.zone_layout.guessing import guess_schemes as guess_schemes
from uzone_desktop.files.zone_layout.proposal import Doubt as Doubt
from uzone_desktop.files.zone_layout.proposal import Proposal as Proposal
from uzone_desktop.files.zone_layout.proposal import propose as propose
from uzone_desktop.files.zone_layout.scheme import Role as Role
from uzone_desktop.files.zone_layout.scheme import Scheme as Scheme
