import { Drawer } from './drawer.js';
import { Meter } from './meter.js';

customElements.define('x-drawer', Drawer);
customElements.define('x-meter', Meter);
document.body.innerHTML = '<x-drawer></x-drawer><x-meter></x-meter>';
document.body.append(Meter.from({ level: '2' }));
