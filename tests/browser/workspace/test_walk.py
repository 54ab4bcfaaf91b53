"""A seeded random walk through the app, beside a model of what must then be there."""

import os
from contextlib import ExitStack
from random import Random

import pytest
from playwright.sync_api import expect

from decomp.solving.methods import METHODS
from tests.browser.pages.test_applications import upload
from tests.browser.server import running_app
from tests.browser.workspace.test_workspace import KEEPER, await_new_session, cards, shows_chosen

POOL = "side,age\n" + "l,old\nl,young\nr,old\nr,young\n" * 2
#: One road, on which any ρ of the walk fulfils (⋆).
ROAD = "from,to,rho,mu\ns,t,1,0.999\n"
AUTOMATIC = f"Automatic: {METHODS['network'].label}"
WAYS = [AUTOMATIC, METHODS["lp"].label, METHODS["intervals"].label]


class Walk:
    """Does things to the app, and knows what must then be there."""

    def __init__(self, app, new_tab, rng, servers):
        self.tabs, self.new_tab, self.rng, self.servers = [app], new_tab, rng, servers
        #: ρ of each instance, the seats of each table, and the instance that each tab has open.
        self.instances, self.tables, self.opened = {}, {}, {}
        #: Each instance's way. And the states that the player can go back to, with the ρ they hold for.
        self.ways, self.earlier = {}, {}
        app.url = servers.enter_context(running_app())
        app.open("/edit")
        self.upload(app)

    def editor(self, tab):
        if not tab.page.url.split("?")[0].endswith("/edit"):
            tab.go("Draw or upload")
        expect(tab.input("Title")).to_have_value(self.opened[tab])
        expect(tab.input("ρ of st")).to_have_value(self.instances[self.opened[tab]])

    def upload(self, tab):
        if self.opened:
            self.editor(tab)
        name = self.opened[tab] = f"net{len(self.instances)}"
        self.instances[name], self.ways[name], self.earlier[name] = "1", AUTOMATIC, ("1", [])
        tab.upload(f"{name}.csv", ROAD)
        self.editor(tab)

    def player(self, tab):
        name = self.opened[tab]
        if not tab.player.count():
            tab.go("Step through")
        expect(tab.player.locator("input[data-rho=st]")).to_have_attribute("title", self.instances[name])
        tab.settle()
        shows_chosen(tab, "Method", self.ways[name])

    def another_value(self, tab):
        name = self.opened[tab]
        values = (f"{number}/997" for number in range(1, 997))
        self.instances[name] = self.rng.choice([value for value in values if value != self.instances[name]])
        return self.instances[name]

    def type(self, tab):
        self.editor(tab)
        tab.input("ρ of st").fill(self.another_value(tab))

    def type_and_download(self, tab):
        self.type(tab)
        assert tab.download()["rho"]["st"] == self.instances[self.opened[tab]]

    def type_and_leave(self, tab):
        self.type(tab)
        self.player(tab)

    def undo_an_edit(self, tab):
        name = self.opened[tab]
        before = self.instances[name]
        self.type(tab)
        tab.input("Undo").click(force=True)  # It may look disabled until the click has ended the typing.
        expect(tab.input("ρ of st")).to_have_value(before)
        if self.rng.random() < 0.5:
            tab.click("Redo")
        else:
            self.instances[name] = before
        self.editor(tab)

    def states(self, name):
        value, states = self.earlier[name]
        return states if value == self.instances[name] else []

    def change_in_player(self, tab, change):
        self.player(tab)
        name = self.opened[tab]
        states = [*self.states(name), (self.instances[name], self.ways[name])]
        change()
        self.earlier[name] = self.instances[name], states

    def what_if(self, tab):
        """It is typed, and then something else is clicked."""
        field = tab.player.locator("input[data-rho=st]")
        self.change_in_player(tab, lambda: field.fill(self.another_value(tab)))
        if self.rng.random() < 0.5:
            self.editor(tab)
        else:
            tab.story.click()
        self.player(tab)

    def choose_way(self, tab):
        name = self.opened[tab]
        way = self.rng.choice([way for way in WAYS if way != self.ways[name]])

        def choose():
            """The list shows the choice at once, and the player only when the server has heard of it."""
            revision = tab.player.get_attribute("data-revision")
            tab.choose("Method", way.partition(":")[0])
            expect(tab.player).not_to_have_attribute("data-revision", revision)

        self.change_in_player(tab, choose)
        self.ways[name] = way
        self.player(tab)

    def undo_in_player(self, tab):
        name = self.opened[tab]
        if not self.states(name):
            self.rng.choice([self.what_if, self.choose_way])(tab)
        self.reload(tab)
        self.player(tab)
        tab.click("Undo")
        *states, (self.instances[name], self.ways[name]) = self.states(name)
        self.earlier[name] = self.instances[name], states
        self.player(tab)

    def edit(self, tab):
        self.type(tab)
        tab.press("Enter")

    def type_and_reload(self, tab):
        self.type(tab)
        self.reload(tab)

    def reload(self, tab):
        tab.open(tab.page.url.removeprefix(tab.url))

    def change_page(self, tab):
        tab.go(self.rng.choice(["Step through", "Gallery"]))

    def choose(self, tab):
        self.editor(tab)
        self.opened[tab] = self.rng.choice(sorted(self.instances))
        tab.choose("Instance", f"Yours: {self.opened[tab]}")
        self.editor(tab)

    def upload_table(self, tab):
        name, seats = f"pool{len(self.tables)}.csv", str(self.rng.randint(4, 7))
        tab.open("/committee", ready=".st-key-draws")
        upload(tab, {name: POOL})
        shows_chosen(tab, "Data", f"Yours: {name}")
        tab.settle()
        tab.enter("Seats", seats)
        expect(tab.page.locator(".st-key-draws [data-drawn]")).to_have_count(int(seats))
        self.tables[name] = seats

    def second_tab(self, tab):
        second = self.new_tab("/edit")
        self.tabs.append(second)
        self.opened[second] = self.opened[tab]
        second.choose("Instance", f"Yours: {self.opened[tab]}")
        self.editor(second)

    def restart(self, tab):
        """With an edit that no server hears of. The tabs reconnect by themselves."""
        self.editor(tab)
        sessions = [each.page.evaluate(f"{KEEPER}.session") for each in self.tabs]
        self.servers.close()
        value = self.instances[self.opened[tab]] = f"{self.rng.randrange(1, 991)}/991"
        tab.input("ρ of st").evaluate("(input, value) => { input.value = value; input.save(); }", value)
        self.servers.enter_context(running_app(port=int(tab.url.rpartition(":")[2])))
        for each, old in zip(self.tabs, sessions, strict=True):
            await_new_session(each, old)

    def check(self):
        for tab in self.tabs:
            self.editor(tab)
        tab = self.tabs[0]
        tab.open("/gallery")
        assert sorted(cards(tab).all_text_contents()) == sorted([*self.instances, *self.tables])
        tab.go("Draw or upload")
        for name, value in self.instances.items():
            tab.choose("Instance", f"Yours: {name}")
            expect(tab.input("Title")).to_have_value(name)
            expect(tab.input("ρ of st")).to_have_value(value)
        for name in self.instances:
            self.opened[tab] = name
            tab.choose("Instance", f"Yours: {name}")
            shows_chosen(tab, "Instance", f"Yours: {name}")
            self.player(tab)
        for name, seats in self.tables.items():
            tab.go("Gallery")
            tab.click(f"Open {name}")
            expect(tab.input("Seats")).to_have_value(seats)


@pytest.mark.parametrize("seed", os.environ.get("WALKS", "1").split())
def test_a_random_walk_loses_nothing(app, new_tab, seed):
    rng = Random(int(seed))
    steps = [
        *["edit"] * 2,
        *["upload", "type_and_reload", "change_page", "choose", "choose_way", "what_if", "undo_in_player"],
        "type_and_download",
        "type_and_leave",
        "undo_an_edit",
        "reload",
        "upload_table",
        "restart",
    ]
    rng.shuffle(steps)
    steps.insert(rng.randrange(5), "second_tab")
    with ExitStack() as servers:
        walk = Walk(app, new_tab, rng, servers)
        for step in steps:
            tab = rng.choice(walk.tabs)
            print(step, "in tab", walk.tabs.index(tab))
            getattr(walk, step)(tab)
        walk.check()
        for tab in walk.tabs:
            tab.page.goto("about:blank")
