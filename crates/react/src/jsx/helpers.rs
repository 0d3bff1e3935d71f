//! The functions that the JSX calls. The reactive form imports them from the adapter. The plain
//! form declares the few that need no runtime, and is ruled out by the others.

use vivace_syntax::{Code, Span};

use super::Writer;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Helper {
    Display,
    Class,
    Style,
    List,
}

/// TypeScript's parts stand between `«` and `»`, and `NAME` for the function's own name.
const DISPLAY: &str =
    "/** Shows a value as a Vue template does: nothing for null, JSON for data. */
function NAME(value«: any»)«: string» {
  if (value == null) return ''
  const hasText = value.toString && value.toString !== {}.toString
  if (hasText && !Array.isArray(value)) return String(value)
  const spell = (_«: string», item«: unknown») => {
    if (item instanceof Set) return { [`Set(${item.size})`]: [...item] }
    if (!(item instanceof Map)) return item
    const pairs = [...item].map(([key, each]) => [`${key} =>`, each])
    return { [`Map(${item.size})`]: Object.fromEntries(pairs) }
  }
  return JSON.stringify(value, spell, 2)
}";

const CLASS: &str = "/** Joins class names from strings, arrays and objects of conditions. */
function NAME(...parts«: any[]»)«: string» {
  const names = parts.flat(Infinity).flatMap((part) => {
    if (typeof part === 'string') return part
    return Object.keys(part ?? {}).filter((name) => part[name])
  })
  return names.filter(Boolean).join(' ')
}";

const STYLE: &str = r"/** Merges styles from strings, arrays and objects. Numbers get no unit. */
function NAME(...parts«: any[]»)«: Record<string, string>» {
  const entries = parts.flat(Infinity).flatMap((part)«: any[][]» => {
    if (typeof part !== 'string') return Object.entries(part ?? {})
    return part.split(/;(?![^(]*\))/).map((item) => item.split(/:([^]*)/))
  })
  const style = entries.map(([key, value]) => {
    const name«: string» = key.trim()
    const camel = name.replace(/-\w/g, (dash) => dash.slice(1).toUpperCase())
    return [name.startsWith('--') ? name : camel, String(value ?? '').trim()]
  })
  return Object.fromEntries(style.filter(([name]) => name))
}";

const LIST: &str = "/** Maps a list, the numbers from 1 to a count, or an object's values. */
function NAME«<T>»(source«: any», render«: (...item: any[]) => T»)«: T[]» {
  if (typeof source === 'number') {
    return Array.from({ length: source }, (_, index) => render(index + 1, index))
  }
  const items = typeof source === 'string' ? source.split('') : (source ?? [])
  if (items[Symbol.iterator]) return Array.from(items, (item, index) => render(item, index))
  return Object.keys(items).map((key, index) => render(items[key], key, index))
}";

/// Why the plain form cannot do without this export of the adapter.
fn obstacle(export: &str) -> (&'static str, &'static str) {
    match export {
        "directive" => ("custom-directive", "The template uses a custom directive."),
        "templateRef" => ("template-ref", "The template has a `ref`."),
        "cached" => ("cached", "The template uses `v-once` or `v-memo`."),
        "Dynamic" => ("dynamic-component", "A component is chosen as the template renders."),
        "resolveComponent" => ("global-component", "A component is looked up by its name."),
        "model" => ("model", "React's controlled inputs cannot do what this `v-model` does."),
        "show" => ("show-on-component", "`v-show` is on a component."),
        "keyOf" => ("object-key", "A `:key` may be an object, and React's keys are strings."),
        "on" | "all" => ("native-event", "A listener needs the DOM's own event."),
        "slot" => ("lazy-slot", "Slot content could throw unless it waits until it is shown."),
        "namedSlots" | "renderSlot" => ("dynamic-slot", "A slot cannot be a prop of its own name."),
        "Teleport" | "Transition" | "TransitionGroup" | "KeepAlive" | "Suspense" => {
            ("built-in", "The template uses one of Vue's built-in components.")
        }
        _ => ("merged-props", "A tag's props must be merged or renamed as it renders."),
    }
}

impl<'a> Writer<'a, '_> {
    /// The local name of one of the adapter's exports, which what stands at `span` needs.
    pub(super) fn runtime(&mut self, export: &'static str, span: Span) -> &'a str {
        if self.is_plain {
            let (rule, message) = obstacle(export);
            self.module.obstacle(rule, span, message);
            return export;
        }
        self.module.adapter_outside_setup(export)
    }

    /// Opens a call of one of the adapter's exports.
    pub(super) fn call(&mut self, export: &'static str, span: Span) -> &mut Self {
        let name = self.runtime(export, span);
        self.push_at(name, span).push("(")
    }

    /// Opens a call of a function that both forms have.
    pub(super) fn call_helper(&mut self, helper: Helper, span: Span) -> &mut Self {
        let (export, source) = match helper {
            Helper::Display => ("display", DISPLAY),
            Helper::Class => ("cx", CLASS),
            Helper::Style => ("css", STYLE),
            Helper::List => ("renderList", LIST),
        };
        if !self.is_plain {
            return self.call(export, span);
        }
        let known = self.local_helpers.iter().find(|(known, _)| *known == helper);
        let name = known.map(|(_, name)| *name).unwrap_or_else(|| {
            let name = self.module.fresh(export);
            self.local_helpers.push((helper, name));
            self.declare_helper(name, source);
            name
        });
        self.push(name).push("(")
    }

    fn declare_helper(&mut self, name: &str, source: &str) {
        let (mut flat, mut laid_out) = (Code::default(), Code::default());
        for (index, part) in source.replace("NAME", name).split(['«', '»']).enumerate() {
            if index % 2 == 0 || self.module.typescript {
                flat.push(part);
            }
        }
        self.module.lay_out(&flat, 0, &mut laid_out);
        self.module.declare(laid_out.as_str());
    }
}
