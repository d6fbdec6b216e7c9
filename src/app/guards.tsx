import { Download, MonitorX, RotateCw } from 'lucide-react';
import { Component, useState, type ReactNode } from 'react';
import { Button } from '../panels/Button.tsx';
import './guards.css';

interface GuardProps {
  /** What the message calls the part that is guarded, such as "The view". */
  readonly part: string;
  readonly onSave: () => void;
  /** The part is tried again when this changes, so undoing the edit that broke it brings it back. */
  readonly retryOn?: unknown;
  readonly children: ReactNode;
}

interface GuardState {
  readonly cause?: string;
  readonly retryOn?: unknown;
}

/** Keeps a crash to the part that had it. The scene lives outside React, so it can still be saved. */
export class CrashGuard extends Component<GuardProps, GuardState> {
  override state: GuardState = {};

  static getDerivedStateFromError(error: unknown): GuardState {
    return { cause: error instanceof Error ? error.message : String(error) };
  }

  static getDerivedStateFromProps({ retryOn }: GuardProps, state: GuardState): GuardState | null {
    return retryOn === state.retryOn ? null : { retryOn, cause: undefined };
  }

  override render(): ReactNode {
    const { part, onSave, children } = this.props;
    if (this.state.cause === undefined) return children;
    return (
      <Fault title={`${part} stopped working`}>
        <p>Your scene is intact, and you can save it. The cause: {this.state.cause}</p>
        <div>
          <Button icon={Download} label="Download the scene" look="primary" onClick={onSave} />
          <Button
            icon={RotateCw}
            label="Try again"
            look="labelled"
            onClick={() => this.setState({ cause: undefined })}
          />
        </div>
      </Fault>
    );
  }
}

function hasWebGL2(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return Boolean(context);
}

export function NeedsWebGL2({ children }: { readonly children: ReactNode }): ReactNode {
  const [isSupported] = useState(hasWebGL2);
  if (isSupported) return children;
  return (
    <Fault title="Shadowlab needs WebGL 2">
      <p>
        This browser does not offer it. Turn on graphics acceleration in its settings, or use a current Chrome, Edge,
        Firefox or Safari. Scenes can still be opened and saved here.
      </p>
    </Fault>
  );
}

function Fault({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactNode {
  return (
    <div className="fault" role="alert">
      <MonitorX size={32} strokeWidth={1.5} />
      <h2>{title}</h2>
      {children}
    </div>
  );
}
