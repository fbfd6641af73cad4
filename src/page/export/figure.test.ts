import { expect, test } from 'vitest';
import type { PlotSpec, Scale } from '../charts/spec';
import { LIGHT } from '../charts/theme';
import { drawFigure } from './figure';
import { wrap } from './svg-text';

function figureOf(name: string) {
  const scale = (axis: string): Scale => ({
    name: `${axis} ${name}`,
    from: 0,
    to: 1,
    ticks: () => [{ value: 0.5, label: `tick ${name}` }],
    format: String,
  });
  const spec: PlotSpec = {
    description: name,
    x: scale('bottom'),
    y: scale('left'),
    right: scale('right'),
    layers: [{ kind: 'line', name: `legend ${name}`, tone: 1, trace: { xs: [0, 1], ys: [0, 1] } }],
  };
  const plots = [{ spec, size: { width: 300, height: 200 } }];
  const content = { title: `title ${name}`, notes: [`note ${name}`], sources: [name], plots };
  return drawFigure(content, (text) => 6 * text.length).svg;
}

test('a figure has its title, notes, axis names and legend as text, in the light theme', () => {
  const svg = figureOf('flow');
  for (const part of ['title', 'note', 'bottom', 'left', 'right', 'legend', 'tick']) {
    expect(svg).toContain(`${part} flow</text>`);
  }
  expect(svg).toContain(`stroke="${LIGHT.series[1]}"`);
  expect(svg.match(/<svg/g)).toHaveLength(1);
});

test('markup and control characters in a name stay out of the SVG', () => {
  const svg = figureOf('<img src=x onerror=alert(1)>\u0001&;');
  expect(svg).not.toContain('<img');
  expect(svg).not.toContain('\u0001');
  expect(svg).not.toContain('&;');
  expect(svg).toContain('img src=x onerror=alert(1)');
});

test('text breaks at spaces, within a word only if it must, and is elided at the last line', () => {
  const fits = (line: string) => line.length <= 8;
  expect(wrap('one two three', fits, 3)).toEqual(['one two', 'three']);
  expect(wrap('abcdefghij', fits, 3)).toEqual(['abcdefg', 'hij']);
  expect(wrap('one two three four five', fits, 2)).toEqual(['one two', 'three f…']);
});
