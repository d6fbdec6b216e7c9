const footer = document.querySelector('footer')!;

function labelled(text: string, properties: Record<string, string | boolean>): [HTMLLabelElement, HTMLInputElement] {
  const input = Object.assign(document.createElement('input'), properties);
  const label = document.createElement('label');
  label.append(text, input);
  return [label, input];
}

/** Adds the switch between three's shadows and Shadowlab's, and reports its first position at once. */
export function addSwitch(onChange: (useShadowlab: boolean) => void): void {
  const [threeLabel] = labelled('three.js', { type: 'radio', name: 'shadows' });
  const [shadowlabLabel, shadowlab] = labelled('Shadowlab', { type: 'radio', name: 'shadows', checked: true });
  const group = Object.assign(document.createElement('div'), { role: 'radiogroup', ariaLabel: 'Shadows' });
  group.append(threeLabel, shadowlabLabel);
  group.addEventListener('change', () => onChange(shadowlab.checked));
  footer.prepend(group);
  onChange(shadowlab.checked);
}

/** Adds a slider, and reports its first value at once. */
export function addSlider(
  text: string,
  { min, max, value }: { min: number; max: number; value: number },
  onChange: (value: number) => void,
): void {
  const [label, input] = labelled(text, { type: 'range', min: `${min}`, max: `${max}`, step: 'any' });
  input.valueAsNumber = value;
  input.addEventListener('input', () => onChange(input.valueAsNumber));
  footer.append(label);
  onChange(value);
}
