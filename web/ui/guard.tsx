/** Keeps a fault in one part of the page from taking the rest, and the user's work, with it. */
import { Component, type ReactNode } from 'react';
import { Button } from './controls.tsx';

export class Guard extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { fault: String(error) };
  }

  override render(): ReactNode {
    if (!this.state.fault) return this.props.children;
    return (
      <div className="stack padded" role="alert">
        <p>This part of the page has a fault: {this.state.fault}</p>
        <Button onClick={() => this.setState({ fault: undefined })}>Try again</Button>
      </div>
    );
  }
}
