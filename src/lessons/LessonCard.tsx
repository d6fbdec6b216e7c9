import { X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { Button } from '../panels/Button.tsx';
import { useSceneStore } from '../state/context.ts';
import type { LessonStep } from '../state/store.ts';
import { LESSONS } from './course/index.ts';
import { guideOf } from './guide.ts';
import { KnobField } from './KnobField.tsx';
import { LESSON_TITLES, type LessonId } from './titles.ts';
import './lesson-card.css';

const IDS = Object.keys(LESSON_TITLES) as LessonId[];

/** The present step of a lesson. It lies among the panels, and so covers nothing of the view. */
export default function LessonCard({ step }: { readonly step: LessonStep }): ReactNode {
  const guide = guideOf(useSceneStore());
  const [id, index] = [step.id as LessonId, step.index];
  const { steps } = LESSONS[id];
  const { text, knob } = steps[index];
  const following = IDS.at(IDS.indexOf(id) + 1);
  const isLast = index === steps.length - 1;
  const next = useRef<HTMLButtonElement>(null);
  useEffect(() => next.current!.focus(), [id]);

  function leave(): void {
    guide.leave();
    // The focus would be lost with the card.
    document.querySelector<HTMLElement>('button[aria-label=Lessons]')?.focus();
  }
  function goOn(): void {
    if (!isLast) guide.show(id, index + 1);
    else if (following) guide.show(following, 0);
    else leave();
  }

  return (
    <section className="lesson" aria-label="Lesson">
      <header>
        <h2>{LESSON_TITLES[id]}</h2>
        <Button icon={X} label="Leave the lesson, back to your scene" onClick={leave} />
      </header>
      <div className="lesson-body">
        <p aria-live="polite">
          {knob && <strong>Try it. </strong>}
          {text}
        </p>
        {knob && <KnobField key={knob} knob={knob} />}
      </div>
      <footer>
        <span>
          Step {index + 1} of {steps.length}
        </span>
        {/* Not `disabled`, which would drop the focus on the way back to the first step. */}
        <button type="button" aria-disabled={index === 0} onClick={() => index > 0 && guide.show(id, index - 1)}>
          Back
        </button>
        <button ref={next} type="button" className="lesson-next" onClick={goOn}>
          {!isLast ? 'Next' : following ? 'Next lesson' : 'Finish'}
        </button>
      </footer>
    </section>
  );
}
