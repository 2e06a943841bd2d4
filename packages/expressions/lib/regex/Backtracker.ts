import { has, inAnyCase } from './characters';
import type { Anchor, IMatch, IMatcher, Node } from './syntax';
import { PatternError } from './syntax';

/** About half a second of work. JavaScript's own engine has no such bound, and cannot be interrupted. */
const MAX_STEPS = 10_000_000;

/** What is left to match, as a list, so that a choice can be resumed without recursion. */
type Goal = { next: Goal | undefined } & (
  | { node: Node }
  | { close: number; start: number }
  /** A repetition that has been through its body `count` times, the last of which began at `start`. */
  | { loop: Extract<Node, { type: 'repeat' }>; count: number; start: number }
);

type Groups = readonly (string | undefined)[];

interface IState {
  goal: Goal | undefined;
  at: number;
  groups: Groups;
}

/** Matches what no automaton can: back-references and look-around. It gives up after `MAX_STEPS` on one text. */
export class Backtracker implements IMatcher {
  private text = '';
  private steps = 0;

  public constructor(private readonly root: Node) {}

  public test(text: string): boolean {
    return !this.matches(text).next().done;
  }

  public *matches(text: string): Generator<IMatch> {
    this.text = text;
    this.steps = 0;
    for (let start = 0; start <= text.length;) {
      const end = this.run(this.root, start, []);
      if (end) {
        yield { start, groups: [text.slice(start, end.at), ...end.groups.slice(1)] };
      }
      start = end && end.at > start ? end.at : start + widthAt(text, start);
    }
  }

  /** The first way to match a node from a place; if `until` is given, the first that ends there. */
  private run(node: Node, at: number, groups: Groups, until?: number): IState | undefined {
    const choices: IState[] = [{ goal: { node, next: undefined }, at, groups }];
    for (let state = choices.pop(); state; state = choices.pop()) {
      while (state.goal && this.advance(state, choices)) {
        // The state has moved on.
      }
      if (!state.goal && (until ?? state.at) === state.at) {
        return state;
      }
    }
    return undefined;
  }

  /** Takes one step towards the first goal, and tells whether it could. It leaves other ways in `choices`. */
  private advance(state: IState, choices: IState[]): boolean {
    if (++this.steps > MAX_STEPS) {
      throw new PatternError(`needs more than ${MAX_STEPS.toLocaleString('en')} steps for one text`);
    }
    const goal = state.goal!;
    const { at, groups } = state;
    let { next } = goal;
    if ('close' in goal) {
      state.groups = Object.assign([...groups], { [goal.close]: this.text.slice(goal.start, at) });
    } else if ('loop' in goal) {
      const { loop, count } = goal;
      const again: Goal = { node: loop.body, next: { loop, count: count + 1, start: at, next } };
      if (count < loop.least) {
        next = again;
      } else if (count < loop.most && at !== goal.start) {
        choices.push({ goal: loop.lazy ? again : next, at, groups });
        next = loop.lazy ? next : again;
      }
    } else {
      const { node } = goal;
      switch (node.type) {
        case 'sequence':
          next = node.parts.reduceRight<Goal | undefined>((rest, part) => ({ node: part, next: rest }), next);
          break;
        case 'choice':
          for (const part of node.parts.toReversed()) {
            choices.push({ goal: { node: part, next }, at, groups });
          }
          return false;
        case 'group':
          next = { node: node.body, next: { close: node.number, start: at, next } };
          break;
        case 'repeat':
          next = { loop: node, count: 0, start: -1, next };
          break;
        default:
          if (!this.passes(node, state)) {
            return false;
          }
      }
    }
    state.goal = next;
    return true;
  }

  /** Matches a node that leaves no choice. */
  private passes(node: Node, state: IState): boolean {
    const { text } = this;
    const { at, groups } = state;
    switch (node.type) {
      case 'set':
        state.at += widthAt(text, at);
        return at < text.length && has(node.characters, text.codePointAt(at)!);
      case 'reference':
        // A group that took no part stands for the empty string.
        return [...(groups[node.number] ?? '')].every(character => {
          this.steps++;
          const code = character.codePointAt(0)!;
          return this.passes({ type: 'set', characters: node.anyCase ? inAnyCase(code, code) : [[code, code]] }, state);
        });
      case 'look': {
        let found = node.behind ? undefined : this.run(node.body, at, groups);
        for (let start = at; node.behind && !found && start >= Math.max(at - longest(node.body), 0); start--) {
          found = this.run(node.body, start, groups, at);
        }
        state.groups = found?.groups ?? groups;
        return !found === node.negated;
      }
      default:
        return node.type === 'anchor' && holds(node.at, text, at);
    }
  }
}

function widthAt(text: string, at: number): number {
  return text.codePointAt(at)! > 0xffff ? 2 : 1;
}

/** At least as many UTF-16 units as a node can match. */
function longest(node: Node): number {
  if ('parts' in node) {
    return node.parts.reduce((sum, part) => sum + longest(part), 0);
  }
  return node.type === 'group'
    ? longest(node.body)
    : node.type === 'repeat' || node.type === 'reference'
      ? Infinity
      : 2;
}

function holds(anchor: Anchor, text: string, at: number): boolean {
  switch (anchor) {
    case 'start':
      return at === 0;
    case 'end':
      return at === text.length;
    case 'lineStart':
      return at === 0 || (text[at - 1] === '\n' && at < text.length);
    case 'lineEnd':
      return text[at] === '\n' || (at === text.length && text[at - 1] !== '\n');
    default:
      return (/\w/u.test(text[at - 1] ?? '') !== /\w/u.test(text[at] ?? '')) === (anchor === 'boundary');
  }
}
