import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { type Bridge, CALL_CHANNEL, EVENT_CHANNEL } from '../shared/contract/bridge.ts';

const bridge: Bridge = {
  call: (route, input) => ipcRenderer.invoke(CALL_CHANNEL, route, input),
  listen(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_, event: string, payload: unknown) => listener(event, payload));
  },
  pathOf: (file) => webUtils.getPathForFile(file as File),
};

contextBridge.exposeInMainWorld('galsed', bridge);
