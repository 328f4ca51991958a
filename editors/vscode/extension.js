"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/**
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
async function activate(context) {
  const settings = vscode.workspace.getConfiguration("lrgen");
  const server = { command: settings.get("path", "lrgen"), args: ["lsp"] };
  const client = new LanguageClient("lrgen", server, {
    documentSelector: [{ language: "lrgen" }, { scheme: "file", pattern: "**/*.{y,yy}" }],
    initializationOptions: { features: settings.get("features", []) },
    synchronize: {
      configurationSection: "lrgen",
      fileEvents: vscode.workspace.createFileSystemWatcher("**/*.grammar"),
    },
  });
  context.subscriptions.push(client);
  await client.start();
}

module.exports = { activate };
