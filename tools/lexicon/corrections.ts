import { wordsOf } from '../../src/common/text/words';

// Model-written lists for what the sources get wrong or are too small to show.

/** Everyday words, by language, that the corpora show mostly or only as names. */
export const ALSO_WORDS = {
  en: wordsOf(`january february march april may june july august september october november december monday tuesday
    wednesday thursday friday saturday sunday christmas easter english german french spanish ok okay admin login email
    online app api bot null todo info config backend frontend webhook username url json http sql faq`),
  de: wordsOf(`koch fischer bauer bäcker richter jäger meister sommer winter herbst frühling mai könig kaiser graf
    fuchs wolf vogel hahn hase bär adler falke fisch stein berg bach wald busch baum blume rose kraft ernst frank klein
    groß lang kurz jung alt schwarz weiß braun grün roth reich stark frei sauer kern horn engel sturm stern mann
    gärtner maler metzger bergmann kaufmann pfeffer zimmer keller kunde kundin kunden zusammen`),
  fr: wordsOf(`pierre rose blanc petit grand roux brun boulanger boucher berger marchand fontaine olivier claire
    aurore violette marine prudence constance avril mars mai juin août noël chevalier moulin meunier roi bonjour`),
  es: wordsOf(`rosa luz paz sol mar cruz dolores mercedes pilar esperanza victoria gloria blanca blanco flores
    campos reyes santos ramos torres castillo domingo julio abril mayo ángel alba nieves rocío soledad consuelo hola`),
};

/** In dictionaries, but so seldom meant as words that they are treated as names alone. */
export const NOT_WORDS = wordsOf(`john peter smith martin anna maria marie laura sally tom tommy harry jimmy henry
  lee ken ted ben sam joe jean alan carl eric paul hans jan otto mike tony billy bobby jenny molly johnny
  roger terry donna sheila cooper fletcher schneider müller weber wagner`);

/** Given names whose gender depends on the country or the person. */
export const UNISEX = wordsOf(`andrea kim sasha sascha sacha jean alex alexis ali ariel ashley avery billie blair
  cameron camille casey charlie chris claude dana dani daniele devon dominique drew eden eli elia emerson finley frankie
  gabriele harper jamie jan jesse jo jody jordan joan jules kai kelly kerry kiran lee leslie lindsay logan lou luca mika
  michele morgan nicola nicky nikita noa noor nur pat quinn reese rene rené riley robin rowan sam sandy shannon
  sidney simone skyler stéphane sydney taylor terry toni tracy val wei yuki cruz guadalupe rosario deniz eike kay`);
