"""Debian's Firefox, driven through Marionette, on a narrow screen and kept off the network."""

import json
import os
import shutil
import signal
import subprocess
from contextlib import contextmanager

from marionette_driver.marionette import Marionette

from tests.support.files import write
from tests.support.web.programs import PATIENCE_SECONDS, lacking, wait_until
from tests.support.web.sight import NARROW

_PREFERENCES = {
    "marionette.port": 0,
    # Marionette turns off updates, telemetry and the like. These stop what is left.
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "media.gmp-manager.updateEnabled": False,
    "dom.push.connection.enabled": False,
    # Spare processes and a start page only cost time.
    "browser.startup.page": 0,
    "browser.newtabpage.enabled": False,
    "dom.ipc.processPrelaunch.enabled": False,
    "fission.autostart": False,
    "toolkit.legacyUserProfileCustomizations.stylesheets": True,
}
# The toolbars would keep the window wider than a phone.
_WINDOW_STYLE = ":root { min-width: 0 !important } #navigator-toolbox { display: none !important }"


class Firefox:
    def __init__(self, driver):
        self.driver = driver

    def goto(self, url):
        self.driver.navigate(url)

    def evaluate(self, function):
        """`function` is JavaScript, and may be async."""
        return self.driver.execute_script(f"return ({function})()", sandbox=None)

    def find(self, selector):
        """Waits for it to appear."""
        return self.driver.find_element("css selector", selector)

    def click(self, selector):
        element = self.find(selector)
        # Marionette would scroll it only as far as the edge, where the exam's bar may cover it.
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", [element])
        element.click()

    def wait_for(self, selector, text):
        shown = f"() => document.querySelector({json.dumps(selector)})?.textContent ?? ''"
        wait_until(lambda: text in self.evaluate(shown), f"{text!r} in {selector}")


@contextmanager
def started_firefox(profile, *, dark=False):
    program = shutil.which("firefox-esr") or lacking("Firefox ESR")
    scheme = {"layout.css.prefers-color-scheme.content-override": 0 if dark else 1}
    lines = (f'user_pref("{k}", {json.dumps(v)});\n' for k, v in (_PREFERENCES | scheme).items())
    write(profile / "user.js", "".join(lines))
    write(profile / "chrome" / "userChrome.css", _WINDOW_STYLE)
    command = [program, "--headless", "--marionette", "--no-remote", "--profile", profile]
    environment = os.environ | {
        "HOME": str(profile),
        "MOZ_CRASHREPORTER_DISABLE": "1",
        "MOZ_DISABLE_NONLOCAL_CONNECTIONS": "1",
    }
    process = subprocess.Popen(command, env=environment, start_new_session=True)
    try:
        said = profile / "MarionetteActivePort"
        port = wait_until(lambda: said.exists() and said.read_text(), "Firefox")
        driver = Marionette(port=int(port))
        driver.start_session()
        driver.timeout.implicit = driver.timeout.script = PATIENCE_SECONDS
        driver.set_window_rect(**NARROW)
        yield Firefox(driver)
        driver.delete_session()
    finally:
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()
