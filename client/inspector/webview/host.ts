import * as v from 'valibot';
import type { Requests } from '../../../shared/protocol';
import { HostMessage, type PageMessage, type PageMethod } from '../messages';
import { readViewState, type ViewState } from './view-state';

export interface EditorApi {
  postMessage(message: PageMessage): void;
  getState(): unknown;
  setState(state: ViewState): void;
}

export type HostEvent = Exclude<HostMessage, { id: number }>;

/** The extension, as the page sees it. */
export class Host {
  /** It outlives the page once `saveView` has been called. */
  readonly view: ViewState;
  /** The file that was last in a focused text editor. */
  activeUri: string | undefined;
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private nextId = 0;

  constructor(private readonly api: EditorApi) {
    this.view = readViewState(api.getState());
  }

  connect(listener: (event: HostEvent) => void): void {
    window.addEventListener('message', ({ origin, data }) => {
      if (origin === window.origin && v.is(HostMessage, data)) this.receive(data, listener);
    });
    this.send({ type: 'ready' });
  }

  request<Method extends PageMethod>(method: Method, params: Requests[Method][0]): Promise<Requests[Method][1]> {
    const id = this.nextId++;
    this.send({ type: 'request', id, method, params: { ...params } });
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }

  send(message: PageMessage): void {
    this.api.postMessage(message);
  }

  saveView(): void {
    this.api.setState(this.view);
  }

  private receive(message: HostMessage, listener: (event: HostEvent) => void): void {
    if (message.type === 'result' || message.type === 'failure') {
      const request = this.waiting.get(message.id);
      this.waiting.delete(message.id);
      return message.type === 'result' ? request?.resolve(message.result) : request?.reject(new Error(message.message));
    }
    if (message.type === 'editorState') this.activeUri = message.activeUri;
    if (message.type === 'server') {
      // No answer comes from a server that has ended, or for a request made just as the panel was hidden.
      for (const request of this.waiting.values()) request.reject(new Error('The connection was interrupted.'));
      this.waiting.clear();
    }
    listener(message);
  }
}
