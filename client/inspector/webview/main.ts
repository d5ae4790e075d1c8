// The inspector's page starts here, each time that the panel is shown.
import { App } from './app';
import { type EditorApi, Host } from './host';

declare function acquireVsCodeApi(): EditorApi;

new App(new Host(acquireVsCodeApi())).mount(document.body);
