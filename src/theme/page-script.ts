/**
 * Our markup calls functions that a theme defines. In a book with no theme everything is on show
 * already, so the calls do nothing and the toggle goes.
 */
export const PAGE_SCRIPT = [
  '<script data-spec-extra>addEventListener("DOMContentLoaded",()=>{',
  'if(!window.toggle_railroad)for(const b of document.querySelectorAll(".grammar-toggle-railroad"))b.remove();',
  'for(const f of["show_railroad","spec_toggle_tests","spec_toggle_uncovered"])window[f]??=()=>{}',
  '})</script>',
].join('');
