"""A change that outdates no plan, and the ways to see where it has got to."""

from dataclasses import replace

from uzone_desktop.storage.project_file import load_project, save_project
from uzone_desktop.ui.common.preferences import user_folder


def with_speed(project, speed):
    return replace(project, settings=replace(project.settings, walking_speed=speed))


def edit_speed(window, speed):
    window.document.edit("change speed", with_speed(window.document.project, speed))


def edit_elsewhere(path, speed):
    save_project(path, with_speed(load_project(path), speed))


def shown_speed(window):
    return window.document.project.settings.walking_speed


def saved_speed(path):
    return load_project(path).settings.walking_speed


def recovery_files():
    return list(user_folder().glob("recovery/*/project.uzone"))
