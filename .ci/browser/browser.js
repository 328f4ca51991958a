// Opens a file in Debian's Chromium, and fails on any error in the page or any use of the network.
import { execSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const browser = await chromium.launch({
  executablePath: execSync("command -v chromium", { shell: "bash" }).toString().trim(),
  chromiumSandbox: process.getuid() !== 0,
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
});

export async function open(file, options = {}) {
  const page = await browser.newPage(options);
  const fail = (what) => {
    console.error(`${file}: ${what}`);
    process.exitCode = 1;
  };
  page.on("pageerror", fail);
  page.on("console", (message) => message.type() === "error" && fail(message.text()));
  page.on("request", (request) => request.url().startsWith("file:") || fail(`asked for ${request.url()}`));
  await page.goto(pathToFileURL(file).href);
  return page;
}
