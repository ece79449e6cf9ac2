import { expect, it } from "vitest";
import { describeInBrowser } from "./support/browser.js";
import { serveIsolated } from "./support/site.js";
import { eventually } from "./support/tab.js";

describeInBrowser("the terminal and the scheduler", serveIsolated, (open) => {
  it("runs a pipeline and a #!/bin/js program, and restarts a shell that exits", async () => {
    const tab = await open();
    await tab.page.keyboard.type("echo é|wc -c\n");
    await eventually(() => tab.lines()).toContain("3");
    await tab.run("seq 99 | grep 7 | wc -l", "19");
    await tab.run(`printf '#!/bin/js\\nconsole.log(6 * 7)' >p; chmod +x p; ./p`, "42");

    await tab.enter("exit 3");
    await tab.shows("#shell-ended", "status 3");
    await tab.page.keyboard.press("Enter");
    await tab.prompt();
    await tab.run("echo still $(ls)", "still p");
  });

  it("stops, continues and interrupts a loop that floods the screen", async () => {
    const tab = await open();
    await tab.enter("sh -c 'while :; do echo again; done'");
    await eventually(() => tab.lines()).toContain("again");
    await tab.press("Control+z");
    await tab.shows("#processes", "stopped");
    await tab.prompt();
    await tab.enter("fg");
    await eventually(() => tab.text("#processes")).not.toContain("stopped");
    await tab.press("Control+c");
    await tab.prompt();
    await tab.run("echo status $?", "status 130");
  });

  it("steps ten busy jobs one tick at a time, each in its turn", async () => {
    const tab = await open();
    await tab.enter("for i in $(seq 10); do busy & done");
    const busy = async () => (await tab.processes()).filter(({ command }) => command === "busy");
    await eventually(busy).toHaveLength(10);
    await tab.run("echo still $((1 + 1))", "still 2");

    await tab.click("Pause");
    const tick = async () => Number((await tab.text("#tick")).replaceAll(",", ""));
    const pausedAt = await tick();
    const ran = new Set();
    for (let steps = 1; steps <= 5; steps++) {
      await tab.click("Step");
      expect(await tick()).toBe(pausedAt + steps);
      await tab.page.evaluate(() => new Promise(requestAnimationFrame));
      ran.add(await tab.text("#queues [aria-current]"));
    }
    expect(ran.size).toBeGreaterThan(2);

    await tab.page.getByLabel("Speed").selectOption("10 ticks/s");
    await eventually(tick).toBeGreaterThan(pausedAt + 6);
  });

  it("demonstrates priorities, a zombie and a full pipe, and cleans up after each", async () => {
    const tab = await open();
    await tab.click("Priorities");
    for (const level of ["high", "middle", "low"]) {
      await tab.shows(`#queues .${level}`, /busy.*busy/s);
      await tab.shows(`#shares .${level} .measured`, /^[1-9]/);
    }
    await tab.click("Zombie");
    await eventually(() => tab.processes()).toContainEqual(
      expect.objectContaining({ command: "zombie_child", state: "zombie" }),
    );
    await tab.click("Full pipe");
    await eventually(() => tab.processes()).toContainEqual({
      command: "yes",
      state: "blocked",
      depth: 2,
    });
    await tab.click("Stop");
    await eventually(() => tab.processes()).toHaveLength(2);
  });

  it("shows names as text, fits a phone, and lets the keyboard leave the terminal", async () => {
    const tab = await open();
    await tab.enter("printf '#!/bin/sh\\nsleep 99; :' >'<b>x'; chmod +x '<b>x'; './<b>x' &");
    await tab.shows("#processes", "<b>x");
    await tab.page.getByRole("searchbox").fill("<b>");
    await tab.shows("#disk [role=listbox]", "/home/user1/<b>x");

    await tab.press("Shift+Tab");
    await tab.page.keyboard.press("Enter");
    await tab.page.keyboard.press("Tab");
    expect(await tab.text(":focus")).toBe("Priorities");

    await tab.page.setViewportSize({ width: 340, height: 700 });
    await eventually(() => tab.page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  });
});
