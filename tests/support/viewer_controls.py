"""Works the viewer's window off screen, through the events that a keyboard and a mouse send."""

from contextlib import contextmanager

import numpy as np

import forefoot


class User:
    def __init__(self, folder):
        self.viewer = forefoot.view(folder)
        self.controls = self.viewer._controls(off_screen=True)
        self.window, self.results = self.controls.window, self.controls.results
        self.plotter = self.window.canvas.plotter
        self.events = self.plotter.iren.interactor
        self.plotter.iren.initialize()
        self.picture()

    @property
    def state(self):
        return self.controls.state()

    def picture(self):
        return np.array(self.window.canvas.picture())

    def panel_picture(self, hull):
        renderer = self.window.panels[hull].renderer
        (left, low), (width, height) = renderer.GetOrigin(), renderer.GetSize()
        return self.picture()[::-1][low : low + height, left : left + width]

    @staticmethod
    def texts(panel):
        return [prop.GetInput() for prop in panel.renderer.GetViewProps() if prop.IsA("vtkTextActor")]

    def press(self, *keys):
        for key in keys:
            self.events.SetKeyEventInformation(0, 0, key if len(key) == 1 else "\0", 0, key)
            self.events.KeyPressEvent()
            self.events.CharEvent()

    def drag(self, start, end):
        self.events.SetEventPosition(*np.round(start).astype(int))
        self.events.LeftButtonPressEvent()
        if tuple(start) != tuple(end):
            self.events.SetEventPosition(*np.round(end).astype(int))
            self.events.MouseMoveEvent()
        self.events.LeftButtonReleaseEvent()

    def click(self, pixel):
        self.drag(pixel, pixel)

    def in_menu(self, left, row):
        return np.array(self.window.menu.renderer.GetSize()) * [left, self.controls.height_of(row)]

    def choose(self, label, button=0):
        """Click a button in the row of the menu that has this label."""
        rows = self.controls.rows
        row = next(number for number, row in enumerate(rows) if any(each.label.strip("■□ ") == label for each in row))
        self.click(self.in_menu(rows[row][button].left + 0.03, row))


@contextmanager
def viewing(folder):
    user = User(folder)
    try:
        yield user
    finally:
        user.plotter.close()
