"""The parts of the model that exist only for version-1 project files or for other programs.

Nothing new should be built on it. Reading old files is the job of `storage.upgrades`.
"""
