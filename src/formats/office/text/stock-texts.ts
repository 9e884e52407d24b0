/** What Office puts into a new file, word for word. It is nobody's, and would bury a short document's own text. */
export const STOCK_TEXTS: ReadonlySet<string> = new Set(
  `Click to edit Master title style|Click to edit Master subtitle style|Click to edit Master text styles
  Click icon to add picture|Second level|Third level|Fourth level|Fifth level|‹#›|<#>|<number>|<header>|<footer>|<date/time>
  Title Slide|Title and Content|Section Header|Two Content|Comparison|Title Only|Blank|Content with Caption
  Picture with Caption|Title and Vertical Text|Vertical Title and Text|Office Theme|Normal.dotm|Normal|General|en-US|--`
    .split(/[|\n]/)
    .map((text) => text.trim()),
);
