import { InkpassPass } from '../inkpass/pass.js';
import { show } from './show.js';

show([InkpassPass]).catch((error) => {
  document.body.append(error.message);
  throw error;
});
