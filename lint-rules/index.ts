import type { Lint } from '../src/lint/lint.js';
import { admonitionOldStyle } from './admonition-old-style.js';
import { admonitionUnknown } from './admonition-unknown.js';
import { attributeTemplate } from './attribute-template.js';
import { attributeWording } from './attribute-wording.js';
import { blankLines } from './blank-lines.js';
import { carriageReturn } from './carriage-return.js';
import { codeAttribute } from './code-attribute.js';
import { codeIgnoreReason } from './code-ignore-reason.js';
import { codeIndented } from './code-indented.js';
import { codeLanguage } from './code-language.js';
import { codeStyle } from './code-style.js';
import { configIgnored } from './config-ignored.js';
import { configInvalid } from './config-invalid.js';
import { curlyQuote } from './curly-quote.js';
import { dashShort } from './dash-short.js';
import { definitionDuplicate } from './definition-duplicate.js';
import { definitionOrder } from './definition-order.js';
import { definitionUnused } from './definition-unused.js';
import { exampleErrorCode } from './example-error-code.js';
import { exampleFailed } from './example-failed.js';
import { exampleIgnoreUnneeded } from './example-ignore-unneeded.js';
import { exampleSeveralErrors } from './example-several-errors.js';
import { exampleWrongReason } from './example-wrong-reason.js';
import { featureAttribute } from './feature-attribute.js';
import { fileType } from './file-type.js';
import { fileUnreadable } from './file-unreadable.js';
import { finalNewline } from './final-newline.js';
import { fullStop } from './full-stop.js';
import { grammarBindings } from './grammar-bindings.js';
import { grammarCategory } from './grammar-category.js';
import { grammarDuplicate } from './grammar-duplicate.js';
import { grammarLinkHidden } from './grammar-link-hidden.js';
import { grammarName } from './grammar-name.js';
import { grammarNullable } from './grammar-nullable.js';
import { grammarOldStyle } from './grammar-old-style.js';
import { grammarOptional } from './grammar-optional.js';
import { grammarRoot } from './grammar-root.js';
import { grammarShadowed } from './grammar-shadowed.js';
import { grammarSyntax } from './grammar-syntax.js';
import { grammarUndefined } from './grammar-undefined.js';
import { grammarUnmatchable } from './grammar-unmatchable.js';
import { grammarUnreachable } from './grammar-unreachable.js';
import { headingCase } from './heading-case.js';
import { headingLevel } from './heading-level.js';
import { headingSetext } from './heading-setext.js';
import { htmlObsolete } from './html-obsolete.js';
import { htmlUnbalanced } from './html-unbalanced.js';
import { includeBroken } from './include-broken.js';
import { lineWrap } from './line-wrap.js';
import { linkBroken } from './link-broken.js';
import { linkFrontPage } from './link-front-page.js';
import { linkInbound } from './link-inbound.js';
import { linkOldProduction } from './link-old-production.js';
import { linkRedirected } from './link-redirected.js';
import { linkRedundant } from './link-redundant.js';
import { linkRelativeMd } from './link-relative-md.js';
import { linkRuleUrl } from './link-rule-url.js';
import { linkStdUrl } from './link-std-url.js';
import { linkStdWord } from './link-std-word.js';
import { noBreakSpace } from './no-break-space.js';
import { oxfordComma } from './oxford-comma.js';
import { preprocessorOrder } from './preprocessor-order.js';
import { punctuationSpace } from './punctuation-space.js';
import { quoteMarkStray } from './quote-mark-stray.js';
import { redirectBroken } from './redirect-broken.js';
import { ruleCitation } from './rule-citation.js';
import { ruleDuplicate } from './rule-duplicate.js';
import { ruleEdition } from './rule-edition.js';
import { ruleEmpty } from './rule-empty.js';
import { ruleKeyword } from './rule-keyword.js';
import { ruleMarker } from './rule-marker.js';
import { ruleMissing } from './rule-missing.js';
import { ruleName } from './rule-name.js';
import { ruleOnExample } from './rule-on-example.js';
import { ruleOnNote } from './rule-on-note.js';
import { ruleParent } from './rule-parent.js';
import { rulePlacement } from './rule-placement.js';
import { rulePrefix } from './rule-prefix.js';
import { ruleRepeated } from './rule-repeated.js';
import { ruleSpelling } from './rule-spelling.js';
import { ruleUnlabelled } from './rule-unlabelled.js';
import { sentenceStart } from './sentence-start.js';
import { spellingAmerican } from './spelling-american.js';
import { spellingName } from './spelling-name.js';
import { spelling } from './spelling.js';
import { summaryEntry } from './summary-entry.js';
import { summaryUnlisted } from './summary-unlisted.js';
import { suppressionInvalid } from './suppression-invalid.js';
import { suppressionUnused } from './suppression-unused.js';
import { tab } from './tab.js';
import { trailingSpace } from './trailing-space.js';
import { unicodeDash } from './unicode-dash.js';
import { upstreamCi } from './upstream-ci.js';
import { upstreamSyntax } from './upstream-syntax.js';
import { wordArticle } from './word-article.js';
import { wordChoice } from './word-choice.js';
import { wordDoubled } from './word-doubled.js';
import { wordInRust } from './word-in-rust.js';
import { wordSlash } from './word-slash.js';

export const LINTS: readonly Lint[] = [
  admonitionOldStyle,
  admonitionUnknown,
  attributeTemplate,
  attributeWording,
  blankLines,
  carriageReturn,
  codeAttribute,
  codeIgnoreReason,
  codeIndented,
  codeLanguage,
  codeStyle,
  configIgnored,
  configInvalid,
  curlyQuote,
  dashShort,
  definitionDuplicate,
  definitionOrder,
  definitionUnused,
  exampleErrorCode,
  exampleFailed,
  exampleIgnoreUnneeded,
  exampleSeveralErrors,
  exampleWrongReason,
  featureAttribute,
  fileType,
  fileUnreadable,
  finalNewline,
  fullStop,
  grammarBindings,
  grammarCategory,
  grammarDuplicate,
  grammarLinkHidden,
  grammarName,
  grammarNullable,
  grammarOldStyle,
  grammarOptional,
  grammarRoot,
  grammarShadowed,
  grammarSyntax,
  grammarUndefined,
  grammarUnmatchable,
  grammarUnreachable,
  headingCase,
  headingLevel,
  headingSetext,
  htmlObsolete,
  htmlUnbalanced,
  includeBroken,
  lineWrap,
  linkBroken,
  linkFrontPage,
  linkInbound,
  linkOldProduction,
  linkRedirected,
  linkRedundant,
  linkRelativeMd,
  linkRuleUrl,
  linkStdUrl,
  linkStdWord,
  noBreakSpace,
  oxfordComma,
  punctuationSpace,
  quoteMarkStray,
  preprocessorOrder,
  redirectBroken,
  ruleCitation,
  ruleDuplicate,
  ruleEdition,
  ruleEmpty,
  ruleKeyword,
  ruleMarker,
  ruleMissing,
  ruleName,
  ruleOnExample,
  ruleOnNote,
  ruleParent,
  rulePlacement,
  rulePrefix,
  ruleRepeated,
  ruleSpelling,
  ruleUnlabelled,
  sentenceStart,
  spelling,
  spellingAmerican,
  spellingName,
  summaryEntry,
  summaryUnlisted,
  suppressionInvalid,
  suppressionUnused,
  tab,
  trailingSpace,
  unicodeDash,
  upstreamCi,
  upstreamSyntax,
  wordArticle,
  wordChoice,
  wordDoubled,
  wordInRust,
  wordSlash,
];
