import { defineEntity } from '../define-entity';

export const geoCoords = defineEntity({
  name: 'geo_coords',
  prefix: 'geo',
  category: 'geographic',
  level: 2,
  label: 'coordinates',
  description: 'coordinates',
  rules: [],
  examples: [],
  nearMisses: [],
});
