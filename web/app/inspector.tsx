/** The Inspect tab: what is selected, and a dart on it. */
import { DartSection } from '../lessons/darts/dart-section.tsx';
import { InspectPanel } from '../watch/inspect-panel.tsx';

export default function Inspector() {
  return (
    <>
      <InspectPanel />
      <DartSection />
    </>
  );
}
