"""Files on disk: the project, its history, trainee profiles, and writing them safely."""
