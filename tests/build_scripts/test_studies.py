import os

import pytest

from build_scripts.paper_instances import read_instances
from build_scripts.studies.paper import depot_studies

INSTANCES = os.environ.get("UZONE_INSTANCES")


@pytest.mark.skipif(not INSTANCES, reason="UZONE_INSTANCES is not set")
def test_the_depot_study_gives_the_figures_of_section_5_3():
    studies = depot_studies(read_instances(INSTANCES))
    penalties = {lines: round(100 * study.fixed_penalty, 2) for lines, study in studies.items()}
    assert penalties == {10: 6.37, 15: 3.05, 30: 1.60, 60: 0.78}
