"""A course whose marks go to the test platform. Its students are made up."""

from examsmith.web.lti.services.runner import SyncRunner
from tests.support.web.homework import Homework
from tests.support.web.launching import TEACHER, Linked
from tests.support.web.platform import User, json_reply
from tests.support.web.visitors import EXAM

ADA = User("u1", "Ada Example", sis_id="s1")
BEN = User("u2", "Ben Sample", sis_id="s2")
CY = User("u3", "Cy Madeup", sis_id="s3")
COURSE = "/staff/courses/1"


class Sending(Linked):
    """Nothing is sent until a test calls `run`."""

    def __init__(self, campus, platform, members=(TEACHER, ADA, BEN, CY)):
        platform.members["course-1"] = list(members)
        super().__init__(campus, platform, kind=platform.kind)
        self.sync_runner = SyncRunner(campus.site)
        self.run()

    def run(self, seconds_later=0):
        """Returns the link's column, as the platform then has it."""
        self.campus.clock.now += seconds_later
        self.sync_runner.run_waiting()
        return self.platform.points_in(self.link)

    def homework_of(self, user):
        visitor, page = self.launch(user)
        return Homework(visitor, base=page.path.partition("/course/")[0])

    def answer_with(self, status, to="scores", user=None, **headers):
        def meddle(request):
            is_theirs = user is None or f'"{user.id}"'.encode() in request.body
            return request.path.endswith(to) and is_theirs and json_reply({}, status, **headers)

        self.platform.meddle = meddle

    def mend(self):
        self.platform.meddle = lambda request: None

    def page(self):
        return self.campus.instructor.get(f"{EXAM}/gradebook")

    def states(self):
        """By each student's first name."""
        rows = self.page().all("#links tbody tr")
        return {row[0].text.split()[0]: row.cssselect(".badge")[0].text for row in rows}

    def press(self, label, page=None):
        (button,) = (b for b in (page or self.page()).all("button") if b.text == label)
        fields = {button.get("name"): ""} if button.get("name") else {}
        assert self.campus.instructor.send(button.getparent(), **fields).status == 200

    def warnings(self):
        return self.campus.instructor.get(COURSE).texts("#exams .callout.bad")
