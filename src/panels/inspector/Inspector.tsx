import { Blend, Box, ChevronDown, Eye, Lightbulb, Mountain, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { LightFields } from './LightFields.tsx';
import { ModelFields } from './ModelFields.tsx';
import { SceneFields } from './SceneFields.tsx';
import { ShadowFields } from './ShadowFields.tsx';
import { ViewFields } from './ViewFields.tsx';
import './inspector.css';

export function Inspector(): ReactNode {
  return (
    <aside className="inspector" aria-label="Settings">
      <Section icon={Lightbulb} title="Light">
        <LightFields />
      </Section>
      <Section icon={Blend} title="Shadows">
        <ShadowFields />
      </Section>
      <Section icon={Box} title="Model">
        <ModelFields />
      </Section>
      <Section icon={Mountain} title="Scene">
        <SceneFields />
      </Section>
      <Section icon={Eye} title="View">
        <ViewFields />
      </Section>
    </aside>
  );
}

interface SectionProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly children: ReactNode;
}

function Section({ icon: Icon, title, children }: SectionProps): ReactNode {
  return (
    <details className="section" aria-label={title} open>
      <summary>
        <Icon size={15} strokeWidth={1.75} />
        <h2>{title}</h2>
        <ChevronDown size={14} />
      </summary>
      {children}
    </details>
  );
}
