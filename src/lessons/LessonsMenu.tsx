import { GraduationCap } from 'lucide-react';
import type { ReactNode } from 'react';
import { Menu } from '../panels/Menu.tsx';
import { useSceneStore } from '../state/context.ts';
import type { SceneFiles } from '../state/files.ts';
import { LESSON_TITLES, type LessonId } from './titles.ts';

export function LessonsMenu({ files }: { readonly files: SceneFiles }): ReactNode {
  const store = useSceneStore();
  function start(id: LessonId): void {
    files.dismissReports();
    import('./guide.ts').then(
      ({ guideOf }) => guideOf(store).show(id, 0),
      ({ message }: Error) => store.notify('error', `The lessons could not be loaded (${message})`),
    );
  }
  const items = Object.entries(LESSON_TITLES).map(([id, label]) => ({ label, run: () => start(id as LessonId) }));
  return <Menu icon={GraduationCap} label="Lessons" look="labelled" sections={[items]} />;
}
