// What a grammar leaves to prose, as data. The engine learns of a language in no other way.
import type { Expression } from '../grammar/ast.js';

/** What a suffix asks of the expression before it. All that are given must hold. */
export interface Conditions {
  except?: Expression | undefined;
  notStartingWith?: Expression | undefined;
  notEndingWith?: Expression | undefined;
  followedBy?: Expression | undefined;
  notFollowedBy?: Expression | undefined;
}

/** Lets a terminal take the start of a longer token, as `>` takes that of `>>`. */
export interface Splitting {
  tokens: Expression;
  /** The smallest pieces. A token that is not made of these alone stays whole. */
  into: Expression;
  /** The productions whose terminals may do so. */
  in: readonly string[];
}

/** What one version of the language lacks. */
export interface Variant {
  /** Productions that match nothing. */
  without: readonly string[];
  /** Alternatives that a production loses. */
  remove: ReadonlyMap<string, Expression>;
  /** What carries one of these footnotes is absent. */
  withoutFootnotes: readonly string[];
}

/** Operators that bind equally tightly. Each is a terminal or a production. */
export interface Level {
  associativity: 'left' | 'right' | 'none';
  /** Those that follow an operand. */
  operators?: Expression | undefined;
  /** Those that only precede one. */
  prefix?: Expression | undefined;
}

/** What an expression must not be where it stands in certain productions. */
export interface Restriction {
  in: readonly string[];
  /** Productions that neither it nor any of its operands, at any depth, may be. */
  noOperand?: readonly string[] | undefined;
  /** Productions that it may not begin with, if an operator follows them. */
  noLeftOperand?: readonly string[] | undefined;
  /** Limits those productions to the matches with such a last token. */
  endingWith?: Expression | undefined;
  /** Productions that may have such an operand all the same. */
  unless?: readonly string[] | undefined;
  /** An operator. Only those that bind more tightly may follow an operand there. */
  tighterThan?: Expression | undefined;
}

export interface Precedence {
  /** The strongest first. */
  levels: readonly Level[];
  restrictions: readonly Restriction[];
}

export interface Bindings {
  /** By default, the first syntax production that is marked `@root`. */
  start?: string | undefined;
  /** There are no tokens: syntax productions match characters, and nothing is skipped. */
  characters?: boolean | undefined;
  /** The terminals that match in upper and lower case alike: all, or those of an expression. */
  ignoreCase?: boolean | Expression | undefined;
  /** By the production that stands for an operand. */
  precedence?: ReadonlyMap<string, Precedence> | undefined;
  /** What each match of a production must meet, as if it had a suffix. */
  conditions?: ReadonlyMap<string, Conditions> | undefined;
  /** Productions that are each tried once, in order, at the start of a text, and skipped. */
  preamble?: readonly string[] | undefined;
  /** What stands between tokens. By default, white space. */
  skip?: Expression | undefined;
  /** By default, the longest match among the terminals and lexer names of the syntax productions. */
  token?: Expression | undefined;
  /** Takes the longest alternative of `skip` and of `token`, not the first. */
  longest?: boolean | undefined;
  /** Productions within `skip` that are tokens all the same. */
  keep?: readonly string[] | undefined;
  /** Productions within `token` whose match is an error. */
  errors?: readonly string[] | undefined;
  /** Reads CRLF as LF. */
  foldCrlf?: boolean | undefined;
  split?: Splitting | undefined;
  /** Lexer productions to use where the grammar has none of that name. */
  supply?: ReadonlyMap<string, Expression> | undefined;
  /** Further alternatives of productions. */
  add?: ReadonlyMap<string, Expression> | undefined;
  /** By the text between `<` and `>`. A property is one of Unicode's, as `\p{…}` names it. */
  prose?: ReadonlyMap<string, Expression | { property: string }> | undefined;
  /** What a link in an "except" stands for, by its label. */
  links?: ReadonlyMap<string, Expression> | undefined;
  /** By the text between the underscores. */
  suffixes?: ReadonlyMap<string, Conditions> | undefined;
  /** Plain text to generate for a production that a sentence is not about. */
  fillers?: ReadonlyMap<string, string> | undefined;
  /** Productions that a sentence goes through only if it must. */
  avoid?: readonly string[] | undefined;
  variant?: Variant | undefined;
}
