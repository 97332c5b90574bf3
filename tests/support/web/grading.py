"""From scripts to grades, in a browser. Each starts on any page of the exam, as its instructor."""

from pathlib import Path

from playwright.sync_api import expect

_SPREADSHEETS = (".csv", ".xlsx")


def open_tab(page, name):
    page.get_by_role("navigation", name="This exam").get_by_role("link", name=name).click()


def await_work(page, finish_jobs=None):
    """A site that runs no jobs by itself needs its `finish_jobs`."""
    page.wait_for_load_state()
    if finish_jobs:
        finish_jobs()
    page.locator("#work:not([data-refresh])").wait_for()
    work = page.locator("#work")
    assert work.get_attribute("data-state") == "done", work.inner_text()


def upload_answers(page, *paths, finish_jobs=None):
    """Answers files or scans. Returns what the page says was read."""
    open_tab(page, "Answers")
    form = page.locator("#files" if Path(paths[0]).suffix in _SPREADSHEETS else "#scans")
    form.locator("[type=file]").set_input_files(paths)
    with page.expect_navigation():
        form.get_by_role("button", name="Upload").click()
    await_work(page, finish_jobs)
    return page.locator("#latest [role=status]").inner_text()


def download_gradebook(page, platform, *, column="", maximum="", force=False, finish_jobs=None):
    """Returns the file's bytes. `platform` is as `grade` has it, such as `moodle`."""
    open_tab(page, "Downloads")
    page.get_by_label("Platform").select_option(platform)
    page.get_by_label("Column").fill(column)
    page.get_by_label("Out of").fill(str(maximum))
    if force:
        page.get_by_label("as zero for now").check()
    with page.expect_navigation():
        page.get_by_role("button", name="Make the gradebook file").click()
    await_work(page, finish_jobs)
    expect(link := page.locator("a[data-file]")).to_be_visible()
    with page.expect_download() as download:
        link.click()
    return Path(download.value.path()).read_bytes()
