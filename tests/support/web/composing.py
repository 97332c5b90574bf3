"""An instructor's steps from an empty site to printed papers, in a browser, by what pages say."""

from pathlib import Path

from playwright.sync_api import expect

from tests.support.web.visitors import PASSWORD


def click(page, name, role="button"):
    """Something that leads to another page."""
    with page.expect_navigation():
        page.get_by_role(role, name=name).first.click()


def choose_password(page):
    """The page is at the invitation's link."""
    page.get_by_label("New password").fill(PASSWORD)
    page.get_by_label("The same again").fill(PASSWORD)
    click(page, "Save and sign in")


def make_course(page, name):
    """From the list of courses to the new one's page."""
    page.get_by_label("Its name").fill(name)
    click(page, "Make the course")


def add_class_list(page, path):
    """From the page of a course that has none, to how it was read."""
    page.get_by_label("A spreadsheet").set_input_files(path)
    click(page, "Add the class list")


def start_draft(page, title):
    """From the course's page or a class list's, to the bank."""
    page.get_by_label("Its title").fill(title)
    click(page, "Start the exam")


def choose_questions(page, *titles):
    """From the bank to Order and points."""
    for title in titles:
        page.get_by_label("Search the bank").fill(title)
        click(page, "Search")
        page.get_by_role("button", name=f"Add {title}", exact=True).click()
        expect(page.get_by_role("button", name=f"Take out {title}", exact=True)).to_be_visible()
    click(page, "Next: order and points", "link")


def set_details(page, **values):
    """From Order and points to the sample paper. Values are named as in an exam file."""
    click(page, "Next: details")
    for key, value in values.items():
        field = page.locator(f"#field-{key}")
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(value)
        else:
            field.fill(value)
    click(page, "Save and see the paper")


def build_papers(page, spares=0):
    """From the sample paper to the built exam's Papers tab, with a paper for each student."""
    click(page, "Next: build the papers", "link")
    page.get_by_label("Spare papers").fill(str(spares))
    click(page, "Build the papers")
    go_on_after_job(page)


def go_on_after_job(page):
    job = page.locator("#job:not([data-refresh])")
    job.wait_for()
    assert job.get_attribute("data-state") == "done", job.inner_text()
    with page.expect_navigation():
        page.locator("#onward").click()


def download(page, name, folder):
    """Follows the link of that name, and returns the file's path."""
    with page.expect_download() as started:
        page.get_by_role("link", name=name).first.click()
    path = Path(folder, started.value.suggested_filename)
    started.value.save_as(path)
    return path
