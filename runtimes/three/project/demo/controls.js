// A panel with menus of the looks and the clips, and a control for each of a look's parameters.

const STYLE = `
  aside { position: fixed; top: 8px; right: 8px; width: min(290px, 100vw - 40px); max-height: calc(100dvh - 32px); overflow-y: auto;
          padding: 8px 12px; border-radius: 8px; background: #1d1f24ee; color: #e4e6eb; color-scheme: dark; font: 13px system-ui, sans-serif; }
  nav { display: flex; gap: 6px; }
  nav select { flex: 1; min-width: 0; min-height: 32px; font-size: 16px; }
  h1 { display: inline; margin: 0; font-size: 15px; overflow-wrap: anywhere; }
  summary { padding: 5px 0; font-weight: 600; cursor: pointer; }
  label { display: flex; align-items: center; gap: 6px; min-height: 24px; }
  label span { flex: 0 0 110px; overflow: hidden; text-overflow: ellipsis; color: #b4b8c2; }
  label :is(select, input:not([type=checkbox])) { flex: 1; min-width: 0; }
  label input[type=range] + input { flex: 0 0 52px; }`;

function element(tag, properties = {}, children = []) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function numberField({ type, range: [min, max] }, value, store) {
  const field = element('input', { type: 'number', min, max, step: type === 'int' ? 1 : 'any', value });
  field.oninput = () => field.value !== '' && field.validity.valid && store(field.valueAsNumber);
  return field;
}

function slider(parameter, value, store) {
  const [low, high] = parameter.slider;
  const [toTrack, fromTrack] = parameter.logarithmic && low > 0 ? [Math.log, Math.exp] : [Number, Number];
  const track = element('input', { type: 'range', min: toTrack(low), max: toTrack(high), step: 'any', value: toTrack(value) });
  const field = numberField(parameter, value, (typed) => {
    track.value = toTrack(typed);
    store(typed);
  });
  track.oninput = () => {
    const dragged = fromTrack(track.valueAsNumber);
    field.value = parameter.type === 'int' ? Math.round(dragged) : Number(dragged.toPrecision(3));
    store(field.valueAsNumber);
  };
  return [track, field];
}

function inputsOf(parameter, values) {
  const value = values[parameter.name];
  const store = (changed) => (values[parameter.name] = changed);
  switch (parameter.type) {
    case 'bool':
      return [element('input', { type: 'checkbox', checked: value, oninput: ({ target }) => store(target.checked) })];
    case 'choice':
      return [element('select', { oninput: ({ target }) => store(target.value) },
        parameter.choices.map((choice) => new Option(choice, choice, false, choice === value)))];
    case 'color':
      return [element('input', { type: 'color', value: `#${value.getHexString()}`, oninput: ({ target }) => value.set(target.value) })];
    case 'vector':
      return value.map((number, i) => numberField(parameter, number, (typed) => (value[i] = typed)));
    default:
      return slider(parameter, value, store);
  }
}

function slidersOf(look, folded) {
  const drawn = look.sections.filter(({ off }) => !off);
  const sections = drawn.map(({ key, help, parameters }, index) => {
    const rows = parameters.filter(({ type, fixed }) => type !== 'image' && !fixed).map((parameter) =>
      element('label', { title: parameter.help }, [element('span', {}, [parameter.name]), ...inputsOf(parameter, look.parameters[key])]));
    return element('details', { open: index === drawn.length - 1 }, [element('summary', { title: help }, [key]), ...rows]);
  });
  return element('details', { id: 'sliders', open: !folded }, [element('summary', {}, [element('h1', {}, [look.name])]), ...sections]);
}

function menu(title, names, chosen, choose) {
  const options = names.map((name, i) => new Option(name, i, false, i === chosen));
  return names.length > 1 ? [element('select', { title, oninput: ({ target }) => choose(target.selectedIndex) }, options)] : [];
}

export class Controls {
  #sliders;

  /** `play(clip)` is given nothing for no clip. */
  constructor({ looks, clips, playing, play, folded }) {
    this.#sliders = slidersOf(looks[0], folded);
    const chooseLook = (chosen) => {
      looks.forEach((look, i) => (look.enabled = i === chosen));
      this.#replace(slidersOf(looks[chosen], !this.#sliders.open));
    };
    const menus = [
      ...menu('Look', looks.map(({ name }) => name), 0, chooseLook),
      ...menu('Clip', ['Still', ...clips.map(({ name }) => name)], clips.indexOf(playing) + 1, (chosen) => play(clips[chosen - 1])),
    ];
    document.head.append(element('style', {}, [STYLE]));
    document.body.append(element('aside', {}, [element('nav', {}, menus), this.#sliders]));
  }

  /** In place of the sliders. */
  say(words) {
    this.#replace(element('p', { role: 'status' }, [words]));
  }

  #replace(shown) {
    this.#sliders.replaceWith(shown);
    this.#sliders = shown;
  }
}
