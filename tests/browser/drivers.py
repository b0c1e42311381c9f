"""Firefox and WebKit behind one small interface. Playwright cannot drive the systems' builds."""

import os
import shutil
import socket
import subprocess
from contextlib import contextmanager

import pytest

KEYS = {"Tab": "\ue004", "Enter": "\ue007", "ArrowRight": "\ue014", "End": "\ue010"}
WINDOW = {"width": 1300, "height": 900}


def missing(what):
    (pytest.fail if os.environ.get("SEMCLOUD_REQUIRE_BROWSER") else pytest.skip)(what)


def program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    return found or missing(f"no {names[0]}: on Debian, run .ci/install-browsers")


class Firefox:
    def __init__(self, driver):
        self.goto, self.run, self._driver = driver.navigate, driver.execute_script, driver

    def click(self, x, y):
        self._driver.actions.sequence("pointer", "mouse").pointer_move(x, y).click().perform()

    def press(self, key):
        self._driver.actions.sequence("key", "keys").send_keys(KEYS[key]).perform()

    def screenshot(self):
        return self._driver.screenshot(format="binary", full=False)


class WebKit:
    def __init__(self, driver):
        self.goto, self.run, self._driver = driver.get, driver.execute_script, driver
        self.screenshot = driver.get_screenshot_as_png

    def click(self, x, y):
        actions = self._actions()
        actions.pointer_action.move_to_location(x, y).click()
        actions.perform()

    def press(self, key):
        actions = self._actions()
        actions.key_action.send_keys(KEYS[key])
        actions.perform()

    def _actions(self):
        from selenium.webdriver.common.actions.action_builder import ActionBuilder

        return ActionBuilder(self._driver, duration=0)


@contextmanager
def firefox(folder, dark):
    binary = program("firefox-esr", "firefox")
    from marionette_driver.marionette import Marionette

    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    prefs = {"layout.css.prefers-color-scheme.content-override": 0 if dark else 1}
    log = str(folder / "firefox.log")
    driver = Marionette(bin=binary, port=port, headless=True, prefs=prefs, gecko_log=log)
    try:
        driver.start_session()
        driver.set_window_rect(**WINDOW)
        yield Firefox(driver)
    finally:
        driver.cleanup()


@contextmanager
def webkit(folder, dark):
    binary, server = program("WebKitWebDriver"), program("Xvfb")
    from selenium.webdriver import WebKitGTK, WebKitGTKService

    # WebKit has no headless mode. Xvfb finds a free display, and prints its number once it is
    # ready.
    command = [server, "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as display:
        try:
            env = os.environ | {
                "DISPLAY": f":{int(display.stdout.readline())}",
                "GTK_THEME": "Adwaita:dark" if dark else "Adwaita",
                "XDG_CACHE_HOME": str(folder),
            }
            with WebKitGTK(service=WebKitGTKService(binary, env=env)) as driver:
                driver.set_window_size(**WINDOW)
                yield WebKit(driver)
        finally:
            display.terminate()
