import { useEffect, useState, type ReactNode } from 'react';
import { thumbnailOf } from '../../state/painting.ts';

export function Thumbnail({ file }: { readonly file: File }): ReactNode {
  const [shown, setShown] = useState<{ file: File; address: string | undefined }>();
  useEffect(() => {
    let isWanted = true;
    void thumbnailOf(file).then((address) => isWanted && setShown({ file, address }));
    return () => void (isWanted = false);
  }, [file]);
  return shown?.file === file && shown.address && <img src={shown.address} alt="" />;
}
