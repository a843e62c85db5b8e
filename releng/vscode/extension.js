// Connects VS Code to "tailbound lsp".
const { workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

let client;

exports.activate = () => {
  const script = workspace.getConfiguration('tailbound').get('path');
  // Windows runs a .cmd file only through its shell.
  const shell = process.platform === 'win32';
  const server = { command: shell ? `"${script}"` : script, args: ['lsp'], options: { shell } };
  client = new LanguageClient('tailbound', 'Tailbound', server, {
    documentSelector: [{ language: 'tailbound' }],
    synchronize: { fileEvents: workspace.createFileSystemWatcher('**/*.{csv,tsv,txt,dat,mtx,mat,npy,npz}') },
  });
  return client.start();
};

exports.deactivate = () => client?.stop();
