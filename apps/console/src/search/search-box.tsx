import { Search } from 'lucide-preact';
import type { VNode } from 'preact';
import { navigate } from '../shell/router.js';
import { Form } from '../ui/form.js';

export function SearchBox(): VNode {
  return (
    <div class="search" role="search">
      <Form onSubmit={({ q }) => q && navigate(['search'], { q })}>
        <input
          type="search"
          name="q"
          aria-label="Search"
          placeholder="Search"
          title="A subject, an asset, an agreement or a license"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
        />
      </Form>
      <Search />
    </div>
  );
}
