import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { type Bridge, CALL_CHANNEL, EVENT_CHANNEL, LINE_CHANNEL } from '#core/contract/bridge.ts';

declare const window: { postMessage(message: string, origin: string, ports: unknown[]): void };

const bridge: Bridge = {
  call: (route, input) => ipcRenderer.invoke(CALL_CHANNEL, route, input),
  listen(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_, event: string, payload: unknown) => listener(event, payload));
  },
  pathOf: (file) => webUtils.getPathForFile(file as File),
};

contextBridge.exposeInMainWorld('galsed', bridge);
// A port cannot cross the bridge. The origin '/' is the page's own.
ipcRenderer.on(LINE_CHANNEL, ({ ports }) => window.postMessage(LINE_CHANNEL, '/', ports));
